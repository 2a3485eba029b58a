package queuewright.render.report;

import queuewright.model.words.Keyword;

/** The parts of a report, in their order. One that has nothing to say about a model is left out. */
public enum ReportSection implements Keyword {
    SUMMARY("Goals, answer and headroom"),
    CHARTS("Charts"),
    SEARCHES("Best values and staffing"),
    UPGRADES("What to upgrade"),
    SCENARIOS("Scenarios"),
    MEASUREMENTS("Fit to the measurements"),
    DRAWING("Drawing"),
    RESULTS("All results"),
    INPUTS("Inputs"),
    METHOD("Method");

    private final String title;

    ReportSection(String title) {
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }
}
