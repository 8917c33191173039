package io.vppmaglev.cli.tester;

import io.vppmaglev.cli.terminal.Terminals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp.Capability;
import org.jline.utils.NonBlockingReader;

/** Has the whole terminal, and gives it back as it was: on closing, and on a signal. */
final class Screen implements AutoCloseable {
  private static final int REDRAW_MILLIS = 100;
  private static final int CTRL_C = 3;
  private static final int ESCAPE = 27;

  private final Terminal terminal = Terminals.open();
  private final Attributes before = Terminals.readKeys(terminal);
  private final Display display = new Display(terminal, true);
  private final AtomicBoolean resized = new AtomicBoolean(true);
  private Size size = new Size();
  private boolean closed;

  Screen() throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    terminal.handle(Terminal.Signal.WINCH, _ -> resized.set(true));
    terminal.puts(Capability.enter_ca_mode);
    terminal.puts(Capability.cursor_invisible);
  }

  /** Draws and takes keys until the user quits or the run is over. */
  void show(Frame frame, BooleanSupplier over) throws IOException {
    while (!over.getAsBoolean()) {
      draw(frame);
      int key = readKey();
      if (key == 'q' || key == CTRL_C || key == NonBlockingReader.EOF) {
        return;
      }
      if (key != NonBlockingReader.READ_EXPIRED) {
        frame.press(key);
      }
    }
  }

  /** Reads an escape sequence whole, so that its letters are not taken for keys. */
  private int readKey() throws IOException {
    NonBlockingReader keys = terminal.reader();
    int key = keys.read(REDRAW_MILLIS);
    if (key != ESCAPE || (keys.peek(20) != '[' && keys.peek(1) != 'O')) {
      return key;
    }
    keys.read();
    do {
      key = keys.read(20);
    } while (key >= ' ' && key < '@');
    return key == 'A' ? 'k' : key == 'B' ? 'j' : ESCAPE;
  }

  private synchronized void draw(Frame frame) {
    if (closed) {
      return;
    }
    if (resized.getAndSet(false)) {
      Size reported = terminal.getSize();
      size = reported.getRows() < 1 || reported.getColumns() < 1 ? new Size(80, 24) : reported;
      terminal.puts(Capability.clear_screen);
      display.reset();
      display.resize(size.getRows(), size.getColumns());
    }
    display.update(new ArrayList<>(frame.lines(size.getColumns(), size.getRows())), 0);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      terminal.puts(Capability.exit_ca_mode);
      terminal.puts(Capability.cursor_normal);
      terminal.flush();
      terminal.setAttributes(before);
    }
  }
}
