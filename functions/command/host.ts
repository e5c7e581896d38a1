import { LOCAL_LIMITS } from "@recapture/core/limits";
import type { Host } from "@recapture/core/operations/operation";
import { formatPercent } from "@recapture/core/text/numbers";

const MILLISECONDS_BETWEEN_REPORTS = 1000;

/** The command as a host of operations. A run that lasts more than a second reports its progress. */
export function commandHost(report: (line: string) => void, now: () => number): Host {
  let reported = now();
  return {
    limits: LOCAL_LIMITS,
    onProgress(done, total) {
      if (now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
      reported = now();
      report(`Done ${formatPercent(Math.floor((100 * done) / total) / 100)} of the work\n`);
    },
  };
}
