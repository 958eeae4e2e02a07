// Reads each path that is given, and prints what became of it with the process's peak memory so far.
import { open } from '../java/compare.js';

for (const path of process.argv.slice(2)) {
  const outcome = await open(path)
    .then(({ classPath, reporter }) => {
      classPath.managedClasses();
      return reporter.diagnostics()[0];
    })
    .catch((error) => error);
  const peakMebibytes = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ code: outcome?.code, message: outcome?.message, peakMebibytes }));
}
