package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.testfx.util.WaitForAsyncUtils;
import queuewright.io.files.FaultLog;
import queuewright.io.files.SettingsFolder;

/** Fails a test during which any thread threw an unexpected exception, whether or not the window caught it. */
public final class NoFaults implements BeforeEachCallback, AfterEachCallback {
    /** Returns what the log holds, and empties it. */
    public static String taken() throws IOException {
        assertThat(System.getProperty(SettingsFolder.PROPERTY))
                .as("a settings folder that is not the user's")
                .isNotNull();
        String log = Files.exists(FaultLog.file()) ? Files.readString(FaultLog.file()) : "";
        Files.deleteIfExists(FaultLog.file());
        return log;
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        taken();
        // TestFX sets a handler of its own when this class loads, so it must load first.
        WaitForAsyncUtils.clearExceptions();
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> FaultLog.record(fault));
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        assertThat(taken()).as("unexpected exceptions").isEmpty();
    }
}
