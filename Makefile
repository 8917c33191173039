# Every target finds a JDK 25 by itself. MAVEN_FLAGS adds to Maven's arguments.

JDK = . packaging/libexec/java.sh && find_java javac && export JAVA_HOME="$$java_home"
COMMIT := $(shell git rev-parse --short HEAD 2>/dev/null || echo unknown)
DATE := $(shell git log -1 --format=%cI 2>/dev/null || echo unknown)
MVN = $(JDK) && mvn --batch-mode --no-transfer-progress -Dbuild.commit=$(COMMIT) -Dbuild.date=$(DATE) $(MAVEN_FLAGS)
SCRIPTS = .ci/run frontend/build-app $(wildcard helm/files/*/*.sh lab/src/test/resources/*.sh lab/src/test/resources/e2e/* lab/src/test/resources/tutorial/*) packaging/train-maglevc $(wildcard packaging/bin/* packaging/libexec/*.sh packaging/debian/build packaging/debian/*/p*)

.PHONY: build test e2e demo bench chaos deb format shellcheck clean

build: ## Leaves the programs in target/dist/
	@rm -rf target/dist/lib
	@$(MVN) --quiet -Dmaven.test.skip package
	@$(JDK) && packaging/train-maglevc target/dist target/dist || \
	  echo "maglevc has no AOT cache, and will start more slowly"

test: shellcheck ## Runs the linters and every test; with SKIPS=fail, a skipped one is a failure
	@rm -rf */target/surefire-reports
	@$(MVN) verify
	@[ "$(SKIPS)" != fail ] || ! grep --files-with-matches '<skipped' */target/surefire-reports/*.xml || \
	  { echo "These have skipped tests, and SKIPS=fail"; exit 1; }

e2e: ## Builds the images, and runs the cluster tutorial and upgrades on real pods
	@$(MVN) -Dtest=ClusterE2e package

demo: build ## Shows a failover, from kubectl apply to VPP
	@$(JDK) && exec_java target/dist -Dproject.root="$(CURDIR)" -jar lab/target/lib/maglev-lab.jar

bench: build ## Measures the figures of docs/reference/figures.md; PARTS names some of them
	@$(JDK) && unshare --net $$([ "$$(id -u)" = 0 ] || echo --map-root-user) sh -c 'ip link set lo up && \
	  . packaging/libexec/java.sh && PATH=$$PATH:/usr/sbin exec_java target/dist -XX:+UseSerialGC -XX:TieredStopAtLevel=1 \
	  -Dio.netty.machineId=00:00:00:00:00:00 -Dproject.root="$(CURDIR)" -cp lab/target/lib/maglev-lab.jar io.vppmaglev.lab.bench.Bench $(PARTS)'

SEED = 1
FAULTS = 100
MINUTES = 20
chaos: build ## Keeps connections going through real VPP during FAULTS faults; see docs/development/chaos.md
	@$(JDK) && exec_java target/dist -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dproject.root="$(CURDIR)" \
	  -cp lab/target/lib/maglev-lab.jar io.vppmaglev.lab.chaos.Chaos "$(SEED)" "$(FAULTS)" "$(MINUTES)"

deb: build ## Leaves the Debian packages in target/deb/
	@$(JDK) && packaging/debian/build target/deb

format: ## Rewrites the sources as the linters want them, and renews the chart's copies
	@cp crds/manifests/* helm/files/crds/ && cp monitoring/* helm/files/monitoring/
	@$(MVN) --quiet spotless:apply
	@frontend/build-app && npm --prefix frontend/app run --silent format

shellcheck:
	@if command -v shellcheck >/dev/null; then shellcheck -x $(SCRIPTS); \
	else echo "SKIPPED: shellcheck is not installed"; [ "$(SKIPS)" != fail ]; fi

clean:
	rm -rf target */target
