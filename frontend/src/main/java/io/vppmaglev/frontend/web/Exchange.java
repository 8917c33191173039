package io.vppmaglev.frontend.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vppmaglev.core.text.Text;
import io.vppmaglev.frontend.state.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;

/**
 * One request and its answer, on a thread that may wait.
 *
 * @param segments the variables of its route, as they were sent
 */
record Exchange(Request request, Response response, Map<String, String> segments) {
  private static final int LARGEST_BODY = 1024;

  String segment(String name) {
    String sent = requireNonNull(segments.get(name));
    try {
      return URLDecoder.decode(sent.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException _) {
      // Jetty checks a path's escapes, but not those after a semicolon.
      throw new Refusal(400, Text.quote(sent) + " has a broken percent escape");
    }
  }

  List<String> queries(String name) {
    try {
      return Request.extractQueryParameters(request).getValuesOrEmpty(name);
    } catch (RuntimeException e) {
      throw e instanceof HttpException
          ? new Refusal(400, "the query must be percent-encoded UTF-8")
          : e;
    }
  }

  Optional<String> query(String name) {
    return queries(name).stream().filter(value -> !value.isEmpty()).findFirst();
  }

  Optional<String> header(String name) {
    return Optional.ofNullable(request.getHeaders().get(name));
  }

  /** The peer's address; empty on a connection that is not over IP. */
  Optional<InetAddress> client() {
    return request.getConnectionMetaData().getRemoteSocketAddress()
            instanceof InetSocketAddress peer
        ? Optional.ofNullable(peer.getAddress())
        : Optional.empty();
  }

  void set(String header, String value) {
    response.getHeaders().put(header, value);
  }

  byte[] body() throws IOException {
    try (InputStream in = Content.Source.asInputStream(request)) {
      byte[] body = in.readNBytes(LARGEST_BODY + 1);
      if (body.length > LARGEST_BODY) {
        throw new Refusal(413, "a request body may have " + LARGEST_BODY + " bytes");
      }
      return body;
    }
  }

  OutputStream open(String type) {
    set("Content-Type", type);
    return Content.Sink.asOutputStream(response);
  }

  void send(String type, byte[] content) throws IOException {
    try (OutputStream out = compressed(type)) {
      out.write(content);
    }
  }

  /** Written as it is made: the state of a large fleet is never in memory as text. */
  void json(Object value) throws IOException {
    Json.MAPPER.writeValue(compressed("application/json"), value);
  }

  void redirect(String path) {
    response.setStatus(302);
    set("Location", path);
  }

  private OutputStream compressed(String type) throws IOException {
    set("Vary", "Accept-Encoding");
    if (!request.getHeaders().getQualityCSV(HttpHeader.ACCEPT_ENCODING).contains("gzip")) {
      return open(type);
    }
    set("Content-Encoding", "gzip");
    return new GZIPOutputStream(open(type), 16 << 10);
  }
}
