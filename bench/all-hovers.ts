/** A check that also gathers every hover, as a build does. This is the work that stock twoslash can be compared with. */
import { enableCompileCache } from 'node:module';
import { parseCommand } from '../src/cli/arguments.ts';
import { checkPaths } from '../src/gate/check.ts';
import { Gate } from '../src/gate/gate.ts';

enableCompileCache();
const command = parseCommand(['check', ...process.argv.slice(2)]);
if (command.name === 'check') {
  const gate = new Gate(command.options, 'render');
  const pages = await checkPaths(gate, command.options).finally(() => gate.close());
  const hovers = pages.flatMap(({ compilations }) =>
    [...compilations.values()].flatMap(({ facts }) => facts.hovers),
  );
  console.log(`${hovers.length} hovers`);
}
