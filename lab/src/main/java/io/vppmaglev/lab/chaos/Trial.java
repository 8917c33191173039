package io.vppmaglev.lab.chaos;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One run of a schedule on a testbed. */
final class Trial {
  private static final int FAULTS_PER_SAMPLE = 5;

  private final Schedule schedule;
  private final Scorecard score;
  private final Testbed bed;
  private final Convergence convergence;
  private final Connections connections;
  private final Churn churn;
  private final Callers callers;
  private final Survey survey;
  private final List<Footprint> footprints;
  private final Stopwatch clock = Stopwatch.createUnstarted();

  Trial(Schedule schedule, Scorecard score, Testbed bed, Path folder) {
    this.schedule = schedule;
    this.score = score;
    this.bed = bed;
    convergence = new Convergence(bed);
    connections = bed.fabric.own(new Connections(bed));
    churn = bed.fabric.own(new Churn(bed));
    callers = bed.fabric.own(new Callers(bed.nodes.getFirst()));
    survey = new Survey(bed);
    footprints =
        List.of(
            new Footprint("maglevd", bed.nodes.getFirst().agent(), folder),
            new Footprint("maglev-operator", bed.operator, folder));
  }

  /** Throws if something does not converge, since later faults would then prove nothing. */
  void run() throws IOException {
    convergence.awaitEverything();
    survey.start();
    connections.start();
    churn.start();
    callers.start();
    clock.start();
    var saboteur = new Saboteur(bed, convergence, connections, callers, schedule.seed());
    int count = schedule.faults().size();
    for (int done = 1; done <= count; done++) {
      Fault fault = schedule.faults().get(done - 1);
      Duration start = clock.elapsed();
      score.begin(
          String.format(
              Locale.ROOT,
              "%02d:%02d   %d/%d %s",
              start.toMinutes(),
              start.toSecondsPart(),
              done,
              count,
              fault));
      saboteur.inflict(fault);
      convergence.awaitEverything();
      Duration took = clock.elapsed().minus(start);
      Toll toll = connections.account(Optional.of(fault));
      if (done == count) {
        Uninterruptibles.sleepUninterruptibly(schedule.length().minus(clock.elapsed()));
        toll = toll.plus(connections.account(Optional.empty()));
      }
      score.add(fault, took, toll);
      survey.after(fault).forEach(score::violation);
      callers.takeFailures().forEach(score::violation);
      if (done % FAULTS_PER_SAMPLE == 0 || done == count) {
        for (Footprint footprint : footprints) {
          footprint.sample();
        }
      }
      Uninterruptibles.sleepUninterruptibly(schedule.due(done).minus(clock.elapsed()));
    }
  }

  void printSummary() {
    score.printTables(
        footprints.stream().flatMap(footprint -> footprint.trends().stream()).toList());
    System.out.printf(
        "%nSeed %s, %s s. %s flows sent through both nodes, %s frontends created, %s scrapes and"
            + " state reads, %s stalled subscribers dropped.%n",
        schedule.seed(),
        clock.elapsed().toSeconds(),
        survey.flowsCompared(),
        churn.frontendsCreated(),
        callers.rounds(),
        callers.subscribersDropped());
  }
}
