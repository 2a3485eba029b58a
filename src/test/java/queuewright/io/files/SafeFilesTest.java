package queuewright.io.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SafeFilesTest {
    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSavedFileKeepsItsGroupAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("shared.json"), "a longer, earlier text");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        try {
            Files.setAttribute(file, "unix:gid", 4321);
        } catch (FileSystemException notAMember) {
            abort("Only root can give a file to a foreign group.");
        }
        SafeFiles.write(file, new byte[] {'b'});
        assertThat(file).hasContent("b");
        assertThat(Files.getAttribute(file, "unix:gid")).isEqualTo(4321);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-rw----"));
    }

    @Test
    void aWriteThatFailsHalfwayLeavesOnlyTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("a.json"), "earlier");
        assertThatThrownBy(() -> SafeFiles.write(file, stream -> {
                    stream.write('b');
                    throw new IOException("full");
                }))
                .hasMessage("full");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("a.json");
    }

    @Test
    void aFileThatIsHeldIsTriedAgainButNotForEver() throws IOException {
        AtomicInteger attempts = new AtomicInteger();
        SafeFiles.withRetries(() -> {
            if (attempts.incrementAndGet() < 3) {
                throw new AccessDeniedException("held");
            }
        });
        assertThat(attempts).hasValue(3);
        assertThatThrownBy(() -> SafeFiles.withRetries(() -> {
                    throw new AccessDeniedException("held");
                }))
                .isInstanceOf(AccessDeniedException.class);
    }
}
