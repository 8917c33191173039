# Every target finds a JDK 25 by itself. MAVEN_FLAGS adds to Maven's arguments.

JDK = . packaging/libexec/java.sh && find_java javac && export JAVA_HOME="$$java_home"
COMMIT := $(shell git rev-parse --short HEAD 2>/dev/null || echo unknown)
DATE := $(shell git log -1 --format=%cI 2>/dev/null || echo unknown)
MVN = $(JDK) && mvn --batch-mode --no-transfer-progress -Dbuild.commit=$(COMMIT) -Dbuild.date=$(DATE) $(MAVEN_FLAGS)
SCRIPTS = .ci/run frontend/build-app helm/files/bird/start.sh lab/src/test/resources/container.sh packaging/train-maglevc $(wildcard packaging/bin/* packaging/libexec/*.sh packaging/debian/build packaging/debian/*/p*)

.PHONY: build test demo bench chaos deb format shellcheck clean

build: ## Leaves the programs in target/dist/
	@rm -rf target/dist/lib
	@$(MVN) --quiet -Dmaven.test.skip package
	@$(JDK) && packaging/train-maglevc target/dist target/dist || \
	  echo "maglevc has no AOT cache, and will start more slowly"

test: shellcheck ## Runs the linters and every test
	@$(MVN) verify

demo: build ## Shows a failover, from kubectl apply to VPP
	@$(JDK) && exec_java target/dist -Dproject.root="$(CURDIR)" -jar lab/target/lib/maglev-lab.jar

bench: build ## Measures the figures of docs/figures.md; PARTS names some of them
	@$(JDK) && unshare --net $$([ "$$(id -u)" = 0 ] || echo --map-root-user) sh -c 'ip link set lo up && \
	  . packaging/libexec/java.sh && PATH=$$PATH:/usr/sbin exec_java target/dist -XX:+UseSerialGC -XX:TieredStopAtLevel=1 \
	  -Dio.netty.machineId=00:00:00:00:00:00 -Dproject.root="$(CURDIR)" -cp lab/target/lib/maglev-lab.jar io.vppmaglev.lab.bench.Bench $(PARTS)'

SEED = 1
FAULTS = 100
MINUTES = 20
chaos: build ## Keeps connections going through real VPP during FAULTS faults; see docs/failures.md
	@$(JDK) && exec_java target/dist -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dproject.root="$(CURDIR)" \
	  -cp lab/target/lib/maglev-lab.jar io.vppmaglev.lab.chaos.Chaos "$(SEED)" "$(FAULTS)" "$(MINUTES)"

deb: build ## Leaves the Debian packages in target/deb/
	@$(JDK) && packaging/debian/build target/deb

format: ## Rewrites the sources as the linters want them
	@$(MVN) --quiet spotless:apply
	@frontend/build-app && npm --prefix frontend/app run --silent format

shellcheck:
	@if command -v shellcheck >/dev/null; then shellcheck -x $(SCRIPTS); \
	else echo "SKIPPED: shellcheck is not installed"; fi

clean:
	rm -rf target */target
