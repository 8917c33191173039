package io.vppmaglev.core.yaml;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.vppmaglev.core.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** Turns a file into text, however an editor encoded it and ended its lines. */
final class YamlText {
  static final int MOST_BYTES = 16 << 20;

  private YamlText() {}

  static String read(Path file) throws MalformedYamlException {
    try (InputStream in = Files.newInputStream(file)) {
      return decode(in.readNBytes(MOST_BYTES + 1));
    } catch (IOException e) {
      String cause =
          switch (e) {
            case NoSuchFileException _ -> "no such file";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException other -> String.valueOf(other.getReason());
            default -> Text.reason(e);
          };
      throw new MalformedYamlException(0, "cannot be read: " + cause);
    }
  }

  static String decode(byte[] bytes) throws MalformedYamlException {
    if (bytes.length > MOST_BYTES) {
      throw new MalformedYamlException(0, "is larger than the limit of 16 MiB");
    }
    Charset charset = charsetOf(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true);
    // A mark also turns up in the middle, where files that each had one were concatenated.
    String text =
        chars
            .flip()
            .toString()
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replaceAll("(?m)^\uFEFF+", "");
    if (result.isError()) {
      throw new MalformedYamlException(
          lineAt(text, text.length()), "is not valid " + charset + " text: save the file as UTF-8");
    }
    return text;
  }

  static int lineAt(String text, int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  /** YAML's own detection: a byte-order mark, or the zero bytes around a first ASCII character. */
  private static Charset charsetOf(byte[] bytes) {
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (head.matches("0000feff|000000..")) {
      return StandardCharsets.UTF_32BE;
    }
    if (head.matches("fffe0000|..000000")) {
      return StandardCharsets.UTF_32LE;
    }
    if (head.matches("(feff|00..).*")) {
      return UTF_16BE;
    }
    return head.matches("(fffe|..00).*") ? UTF_16LE : UTF_8;
  }
}
