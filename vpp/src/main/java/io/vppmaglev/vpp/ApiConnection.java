package io.vppmaglev.vpp;

import static io.vppmaglev.vpp.ApiObserver.Direction.RECV;
import static io.vppmaglev.vpp.ApiObserver.Direction.SEND;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Requests and their replies on VPP's binary API. Any failure closes it. */
final class ApiConnection implements AutoCloseable {
  /** The most requests that may be waiting for their replies. */
  static final int WINDOW = 512;

  /** So many replies take VPP a millisecond or two. */
  private static final int FEW = 24;

  private static final short HELLO_ID = 15;
  private static final String HELLO = "sockclnt_create";
  private static final String CLIENT_NAME = "maglevd";

  /** VPP's return value, and the fields after it. */
  record Answer(int retval, Reply reply) {}

  /** A request that is on its way, and in time its answer. */
  static final class Ticket {
    private final Message message;
    private @Nullable Answer answer;
    private Duration grace = Duration.ZERO;

    private Ticket(Message message) {
      this.message = message;
    }
  }

  private final Deque<Ticket> due = new ArrayDeque<>();
  private final FrameSocket socket;
  private final ApiObserver observer;
  private final int clientIndex;
  private final MessageTable messages;
  private int sent;
  private int answered;

  private ApiConnection(FrameSocket socket, ApiObserver observer) throws IOException {
    this.socket = socket;
    this.observer = observer;
    byte[] name = Arrays.copyOf(CLIENT_NAME.getBytes(UTF_8), MessageTable.NAME_BYTES);
    socket.send(
        ByteBuffer.allocate(6 + name.length).putShort(HELLO_ID).putInt(0).put(name).array());
    observer.message(SEND, HELLO, true, () -> CLIENT_NAME);
    var reply = new Reply(HELLO + "_reply", socket.receive(socket.deadline(), false));
    reply.bytes(10); // Its id, an unused index and our context.
    int response = reply.i32();
    if (response != 0) {
      throw new IOException("VPP refused the connection with error " + response);
    }
    clientIndex = reply.i32();
    messages = new MessageTable(reply);
    observer.message(RECV, HELLO + "_reply", true, () -> "");
  }

  static ApiConnection open(Path path, Duration timeout, ApiObserver observer) throws IOException {
    var socket = FrameSocket.connect(path, timeout);
    try {
      return new ApiConnection(socket, observer);
    } catch (IOException e) {
      socket.close();
      observer.message(RECV, HELLO + "_reply", false, e::toString);
      throw new IOException("cannot connect to VPP at " + path + ": " + e.getMessage(), e);
    }
  }

  MessageTable messages() {
    return messages;
  }

  void checkOpen() throws IOException {
    socket.checkOpen();
  }

  /** The fields of the reply to a request that VPP has no reason to refuse. */
  Reply call(Request request) throws IOException {
    return call(request, Duration.ZERO);
  }

  private Reply call(Request request, Duration grace) throws IOException {
    Ticket ticket = post(request);
    ticket.grace = grace;
    Answer answer = answerTo(ticket);
    if (answer.retval() != 0) {
      close();
      throw new IOException(
          "VPP answered %s with error %d"
              .formatted(
                  (request.message().requestName() + " " + request.words()).strip(),
                  answer.retval()));
    }
    return answer.reply();
  }

  /** What a CLI command prints. */
  String cli(String command) throws IOException {
    return call(cliRequest(command)).text();
  }

  /** What a CLI command prints that may take so much longer than others. */
  String slowCli(String command, Duration grace) throws IOException {
    return call(cliRequest(command), grace).text();
  }

  /** What a CLI command prints; empty if it fails, for one that the connection can do without. */
  Optional<String> cliIfKnown(String command) throws IOException {
    return cliIfKnown(List.of(command), Duration.ZERO).getFirst();
  }

  /** The same for several commands, which are sent ahead of their replies. */
  List<Optional<String>> cliIfKnown(List<String> commands, Duration grace) throws IOException {
    var texts = new ArrayList<Optional<String>>();
    for (Answer answer : pipeline(Lists.transform(commands, ApiConnection::cliRequest), grace)) {
      texts.add(answer.retval() == 0 ? Optional.of(answer.reply().text()) : Optional.empty());
    }
    return texts;
  }

  private static Request cliRequest(String command) {
    return new Request(Message.CLI_INBAND, () -> command).text(command);
  }

  /** Sends the requests ahead of their replies, and gives VPP's answer to each. */
  List<Answer> pipeline(List<Request> requests) throws IOException {
    return pipeline(requests, Duration.ZERO);
  }

  private List<Answer> pipeline(List<Request> requests, Duration grace) throws IOException {
    var tickets = new ArrayList<Ticket>();
    for (Request request : requests) {
      tickets.add(post(request));
      tickets.getLast().grace = grace;
    }
    var answers = new ArrayList<Answer>();
    for (Ticket ticket : tickets) {
      answers.add(answerTo(ticket));
    }
    return answers;
  }

  /**
   * Queues a request, to leave with the next flush or wait. With the window full, it waits first.
   */
  Ticket post(Request request) throws IOException {
    if (due.size() == WINDOW) {
      answerTo(due.element());
    }
    send(request);
    due.add(new Ticket(request.message()));
    return due.getLast();
  }

  /** Writes as much of what is queued as the socket takes at once. */
  void flush() throws IOException {
    socket.flush();
  }

  Answer answerTo(Ticket ticket) throws IOException {
    while (ticket.answer == null) {
      Ticket oldest = due.element();
      oldest.answer = await(oldest.message, oldest.grace);
      due.remove();
    }
    return ticket.answer;
  }

  @Override
  public void close() {
    socket.close();
  }

  private void send(Request request) throws IOException {
    boolean open = socket.isOpen();
    observer.message(SEND, request.message().requestName(), open, request::words);
    if (!open) {
      throw new IOException(FrameSocket.CLOSED);
    }
    socket.send(request.encode(messages.requestId(request.message()), clientIndex, ++sent));
  }

  /**
   * Waits for the oldest reply that is due; VPP answers in order. Other messages are passed over.
   * None needs an answer, as VPP sends memclnt_keepalive to shared-memory clients only.
   */
  private Answer await(Message message, Duration grace) throws IOException {
    int context = ++answered;
    long deadline = socket.deadline() + grace.toNanos();
    try {
      int id = messages.replyId(message);
      while (true) {
        ByteBuffer frame = socket.receive(deadline, due.size() > FEW);
        var reply = new Reply(message.replyName(), frame);
        if (reply.u16() == id && reply.i32() == context) {
          int retval = reply.i32();
          int size = frame.limit();
          observer.message(
              RECV,
              message.replyName(),
              retval == 0,
              () -> "retval " + retval + ", " + size + " bytes");
          return new Answer(retval, reply);
        }
      }
    } catch (IOException e) {
      close();
      observer.message(RECV, message.replyName(), false, e::toString);
      throw e;
    }
  }
}
