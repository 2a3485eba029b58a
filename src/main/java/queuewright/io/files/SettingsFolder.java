package queuewright.io.files;

import java.nio.file.Path;

/** Where the user's preferences, autosaved work and {@link FaultLog} are kept. */
public final class SettingsFolder {
    /** Names another folder than the platform's usual one. */
    public static final String PROPERTY = "queuewright.home";

    private SettingsFolder() {}

    public static Path ofUser() {
        String chosen = System.getProperty(PROPERTY);
        if (chosen != null) {
            return Path.of(chosen);
        }
        String system = System.getProperty("os.name", "");
        Path user = Path.of(System.getProperty("user.home", "."));
        if (system.startsWith("Mac")) {
            return user.resolve("Library/Application Support/Queuewright");
        }
        String base = System.getenv(system.startsWith("Windows") ? "APPDATA" : "XDG_CONFIG_HOME");
        return (base == null || base.isBlank() ? user.resolve(".config") : Path.of(base)).resolve("queuewright");
    }
}
