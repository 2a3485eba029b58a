<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-jmt-model">
    <comment>JMT model</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.jsimg"/>
    <glob pattern="*.jsimw"/>
    <glob pattern="*.jsim"/>
    <glob pattern="*.jmva"/>
  </mime-type>
</mime-info>
