# Apart from make test, because it builds the project twice more.
.PHONY: test-install

test-install:
	@BUILD=$(abspath $(BUILD)) sh tests/run.sh tests/install/fresh.sh
