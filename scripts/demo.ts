import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { EXIT } from '../src/cli/exit';

const root = path.resolve(__dirname, '..');

console.log('$ wirelens check examples/shop\n');
const { status } = spawnSync(process.execPath, ['dist/cli.js', 'check', 'examples/shop'], {
  cwd: root,
  stdio: 'inherit',
});

// The example has its faults on purpose, so finding them is success.
if (status === EXIT.faults) {
  console.log('\nTo see these in VS Code, with their fixes and the graph:\n');
  console.log('  code --install-extension wirelens.vsix\n  code examples/shop');
} else {
  console.error(`\nThe check should have found the example's faults, but it ended with status ${status}.`);
  process.exitCode = 1;
}
