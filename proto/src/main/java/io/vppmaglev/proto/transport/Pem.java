package io.vppmaglev.proto.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads certificates and keys from PEM files of up to 1 MiB. Every error names its file. */
final class Pem {
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----([^-]*+)-----END \\1-----");

  private Pem() {}

  static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new IOException("larger than the limit of 1 MiB");
      }
      return new String(bytes, US_ASCII);
    } catch (NoSuchFileException e) {
      throw new IOException(file + ": no such file");
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": permission denied");
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage());
    }
  }

  static X509Certificate[] certificates(Path file, String pem) throws IOException {
    var found = new ArrayList<X509Certificate>();
    try {
      for (Matcher block = BLOCK.matcher(pem); block.find(); ) {
        if (block.group(1).equals("CERTIFICATE")) {
          found.add(
              (X509Certificate)
                  CertificateFactory.getInstance("X.509")
                      .generateCertificate(new ByteArrayInputStream(decode(block))));
        }
      }
    } catch (CertificateException | IllegalArgumentException e) {
      throw new IOException(file + ": holds a broken certificate");
    }
    if (found.isEmpty()) {
      throw new IOException(file + ": holds no PEM certificate");
    }
    return found.toArray(X509Certificate[]::new);
  }

  /** The key of a certificate, as PKCS#8, PKCS#1 (cert-manager's default) or SEC 1. */
  static PrivateKey key(Path file, String pem, PublicKey certified) throws IOException {
    for (Matcher block = BLOCK.matcher(pem); block.find(); ) {
      if (block.group(1).matches("(RSA |EC )?PRIVATE KEY")) {
        try {
          byte[] pkcs8 =
              block.group(1).equals("PRIVATE KEY")
                  ? decode(block)
                  : toPkcs8(decode(block), certified);
          PrivateKey key =
              KeyFactory.getInstance(certified.getAlgorithm())
                  .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
          requirePair(key, certified);
          return key;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
          throw new IOException(file + ": is not the key of the certificate");
        }
      }
    }
    throw new IOException(file + ": holds no unencrypted PEM private key");
  }

  private static byte[] decode(Matcher block) {
    return Base64.getMimeDecoder().decode(block.group(2));
  }

  /** PKCS#8 is the older form behind an algorithm identifier, which the public key begins with. */
  private static byte[] toPkcs8(byte[] key, PublicKey certified) {
    byte[] info = certified.getEncoded();
    int start = 2 + (info[1] < 0 ? info[1] & 0x7f : 0);
    byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
    byte[] version = {0x02, 1, 0};
    return der(0x30, Bytes.concat(version, algorithm, der(0x04, key)));
  }

  private static byte[] der(int tag, byte[] content) {
    ByteBuffer out = ByteBuffer.allocate(content.length + 4).put((byte) tag);
    if (content.length > 0xff) {
      out.put((byte) 0x82).put((byte) (content.length >> 8));
    } else if (content.length > 0x7f) {
      out.put((byte) 0x81);
    }
    out.put((byte) content.length).put(content);
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void requirePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (certified.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> certified.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("no pair");
    }
  }
}
