package org.w3id.belfry.internal.formats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Refusals;

/** A file that is replaced as a whole or not at all, and gzipped if its name says so. */
public final class OutputFile {
    /** Writes the bytes of the file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream bytes) throws IOException;
    }

    private final Path name;
    private final Path target;

    /** Refuses at once what could never be written, before the input is read. */
    public OutputFile(Path name, List<Path> inputs) {
        this.name = name;
        try {
            boolean exists = Files.exists(name);
            if (exists && !Files.isRegularFile(name)) {
                throw Refusals.invalid(name + ": The output must be a plain file.");
            }
            for (Path input : inputs) {
                if (exists && Files.exists(input) && Files.isSameFile(input, name)) {
                    throw Refusals.invalid(name + ": The output must not be the input.");
                }
            }
            if (!Files.exists(name.toAbsolutePath().resolveSibling("."))) {
                throw new NoSuchFileException(name.toString());
            }
            this.target = exists ? name.toRealPath() : name;
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Writes a draft beside the file, lets the check see it, and then moves it into place. */
    public void replace(Content content, Consumer<Path> check) {
        Path draft = target.resolveSibling(".belfry-" + UUID.randomUUID() + "." + Format.extension(name.toString()));
        draft.toFile().deleteOnExit();
        try {
            try {
                write(draft, content);
                check.accept(draft);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void write(Path draft, Content content) throws IOException {
        boolean zipped = name.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        try (OutputStream file = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
                OutputStream bytes = new BufferedOutputStream(zipped ? new GZIPOutputStream(file) : file)) {
            PosixFileAttributeView permissions = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            if (permissions != null && Files.exists(target)) {
                permissions.setPermissions(Files.getPosixFilePermissions(target));
            }
            content.writeTo(bytes);
        }
    }

    private BelfryException unwritable(IOException cause) {
        return Refusals.invalid(name + ": The file cannot be written: " + Documents.reason(cause) + ".", cause);
    }
}
