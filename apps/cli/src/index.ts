#!/usr/bin/env node
import { FrechetError, InvalidOptionError } from '@frechet-search/core';
import { CommanderError } from 'commander';
import { hidePassword } from './passwords.js';
import { printError } from './print.js';
import { createProgram } from './program.js';

const BAD_INPUT = 1;
const WRONG_CALL = 2;

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe when it has seen enough.
  if (error.code === 'EPIPE') process.exit(0);
  printError(`the results cannot be written: ${error.message}`);
  process.exit(BAD_INPUT);
});

// Notices that nobody reads are no reason to fail.
process.stderr.on('error', () => {});

try {
  await createProgram().parseAsync(process.argv.map(hidePassword));
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has printed its message, the help or the version.
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  } else if (error instanceof FrechetError) {
    printError(error.message);
    process.exitCode = error instanceof InvalidOptionError ? WRONG_CALL : BAD_INPUT;
  } else {
    throw error;
  }
}
