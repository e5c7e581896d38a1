// Counts the work of a calculation as it is done. A Worker's clock stands still while it computes, so it cannot
// be asked. The steps that all methods are built from report here, and so a method needs no cost of its own.
// Each rate is in microseconds, fitted to the processor times that `npm run bench -- work` prints.
import { tooLarge } from "../errors.ts";

/** Not a RecaptureError, because a comparison or a group would report that as one method's refusal and go on. */
class OutOfWork extends Error {}

/** Calculations never wait, so only one is counted at any moment. */
const current = { microseconds: 0, limit: Number.POSITIVE_INFINITY };

/** Call this once for a loop or a pass over the data, and not for each of its steps. */
export function countWork(microseconds: number): void {
  current.microseconds += microseconds;
  if (current.microseconds > current.limit) throw new OutOfWork();
}

/** Stops the request now, if this much more work would take it past its limit. */
export function expectWork(microseconds: number): void {
  if (current.microseconds + microseconds > current.limit) throw new OutOfWork();
}

/** Runs a job whose work was estimated beforehand. It costs the greater of the estimate and the count. */
export function withEstimatedWork<Output>(microseconds: number, job: () => Output): Output {
  const least = current.microseconds + microseconds;
  const output = job();
  current.microseconds = Math.max(current.microseconds, least);
  return output;
}

/** Judgements: with fewer jobs done, or a smaller margin, a few large ones could refuse a request that would fit. */
const [MIN_JOBS_FOR_FORECAST, FORECAST_STANDARD_ERRORS] = [10, 3];

/**
 * Gives a function to call after each of `jobs` jobs. It stops the request as soon as those that are done show that
 * the rest cannot fit. They must be a fair sample of all the jobs.
 */
export function workForecast(jobs: number): () => void {
  const start = current.microseconds;
  let [before, done, squares] = [start, 0, 0];
  return () => {
    squares += (current.microseconds - before) ** 2;
    before = current.microseconds;
    if (++done < MIN_JOBS_FOR_FORECAST) return;
    const mean = (before - start) / done;
    const standardError = Math.sqrt(Math.max(0, squares / done - mean ** 2) / (done - 1));
    const least = mean - FORECAST_STANDARD_ERRORS * standardError;
    if (current.microseconds + (jobs - done) * least > current.limit) throw new OutOfWork();
  };
}

/** An allowance of work for jobs that may be given up. They still count towards the limit of their request. */
export class WorkAllowance {
  /** Whether any job was given up. */
  exceeded = false;
  #left: number;

  constructor(seconds: number) {
    this.#left = 1e6 * seconds;
  }

  /** The job's output, or undefined if it needs more than what is left, or more than `maxSeconds`. */
  attempt<Output>(job: () => Output, maxSeconds = Number.POSITIVE_INFINITY): Output | undefined {
    const { microseconds: start, limit: outer } = current;
    current.limit = Math.min(outer, start + Math.min(this.#left, 1e6 * maxSeconds));
    try {
      return job();
    } catch (error) {
      if (!(error instanceof OutOfWork) || current.microseconds > outer) throw error;
      this.exceeded = true;
      return undefined;
    } finally {
      this.#left -= current.microseconds - start;
      current.limit = outer;
    }
  }
}

/** The work of one request, which may be done in several stages. */
export class WorkMeter {
  seconds = 0;
  readonly #maxSeconds: number;

  constructor(maxSeconds = Number.POSITIVE_INFINITY) {
    this.#maxSeconds = maxSeconds;
  }

  /** Counts what `job` does until it returns, and stops it at the limit. */
  measure<Output>(job: () => Output): Output {
    const outer = { ...current };
    Object.assign(current, { microseconds: 1e6 * this.seconds, limit: 1e6 * this.#maxSeconds });
    try {
      return job();
    } catch (error) {
      if (!(error instanceof OutOfWork)) throw error;
      throw tooLarge(
        `This calculation needs more than the limit of about ${this.#maxSeconds} seconds of work for one request. Try fewer groups, samples or parameters, or use the library or the command line, which have no such limit.`,
      );
    } finally {
      this.seconds = current.microseconds / 1e6;
      Object.assign(current, outer);
    }
  }
}
