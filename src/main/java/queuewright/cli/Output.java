package queuewright.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.WrongInput;
import queuewright.io.files.SafeFiles;
import queuewright.render.export.Picture;

/** An output file of a command. Its name is checked before any work is done. */
record Output(Path file) {
    /** Writes the file. */
    interface Writer {
        void to(Path file) throws IOException;
    }

    static Output of(String name) throws WrongInput {
        Path file = ModelInput.path(name);
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new WrongInput(name + " cannot be written: its folder does not exist.");
        }
        return new Output(file);
    }

    static Output ofPicture(String name, String endings) throws WrongInput {
        if (Picture.Format.of(ModelInput.path(name)).isEmpty()) {
            throw new WrongInput(name + " cannot be written: its name must end in " + endings + ".");
        }
        return of(name);
    }

    boolean isSameAs(Path other) {
        try {
            return Files.isSameFile(file, other);
        } catch (IOException absent) {
            return false;
        }
    }

    void write(Writer writer) throws WrongInput {
        try {
            writer.to(file);
        } catch (IOException fault) {
            throw unwritable(fault);
        }
    }

    WrongInput unwritable(IOException fault) {
        return new WrongInput(file + " cannot be written: " + SafeFiles.cause(fault) + ".");
    }
}
