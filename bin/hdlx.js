#!/usr/bin/env node
// A quick command has a smaller bundle of its own: see scripts/bundle-cli.ts.
const own = `${__dirname}/../dist/cli/only-${process.argv[2]}.cjs`;
require(require("node:fs").existsSync(own) ? own : "../dist/cli/main.cjs");
