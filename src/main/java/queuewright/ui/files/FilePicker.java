package queuewright.ui.files;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Asks the user for a file. The platform's own dialogs cannot be driven without a display, so tests stand in for them. */
public interface FilePicker {
    Optional<Path> toOpen(Window owner, @Nullable Path folder);

    /** The suggested name's extension is the kind of file wanted. */
    Optional<Path> toSave(Window owner, @Nullable Path folder, String suggestedName);

    /** The platform's dialogs. */
    final class Native implements FilePicker {
        @Override
        public Optional<Path> toOpen(Window owner, @Nullable Path folder) {
            FileChooser chooser = chooser("Open a model", folder);
            chooser.getExtensionFilters()
                    .addAll(
                            new FileChooser.ExtensionFilter(
                                    "Models, JMT files and tables",
                                    "*.json",
                                    "*.jsimg",
                                    "*.jsimw",
                                    "*.jsim",
                                    "*.jmva",
                                    "*.xlsx",
                                    "*.csv",
                                    "*.tsv",
                                    "*.jtl",
                                    "*.log"),
                            // macOS takes only "*.*" for any file, and GTK would leave out the names that have no dot.
                            new FileChooser.ExtensionFilter("All files", "*.*", "*"));
            return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
        }

        @Override
        public Optional<Path> toSave(Window owner, @Nullable Path folder, String suggestedName) {
            String extension = suggestedName.substring(suggestedName.lastIndexOf('.'));
            FileChooser chooser = chooser("Save as", folder);
            chooser.setInitialFileName(suggestedName);
            chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("*" + extension, "*" + extension));
            Optional<Path> chosen =
                    Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
            if (chosen.isEmpty()
                    || chosen.get().toString().toLowerCase(Locale.ROOT).endsWith(extension)) {
                return chosen;
            }
            // The dialog has asked about replacing the name as typed, not the one with the extension.
            Path completed = Path.of(chosen.get() + extension);
            return Optional.of(completed)
                    .filter(file -> !Files.exists(file)
                            || ConfirmDialogs.replace(owner, file.getFileName() + " exists already."));
        }

        private static FileChooser chooser(String title, @Nullable Path folder) {
            FileChooser chooser = new FileChooser();
            chooser.setTitle(title);
            if (folder != null && Files.isDirectory(folder)) {
                chooser.setInitialDirectory(folder.toFile());
            }
            return chooser;
        }
    }
}
