import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { installCodeServer } from './install-code-server';
import { VSIX, type Profile } from './profile';

/** Installs the VSIX as a user would, and serves the workbench on a free loopback port. */
export async function startCodeServer(profile: Profile, options: { trusted: boolean; env: NodeJS.ProcessEnv }) {
  const { node, entry } = installCodeServer();
  const args = [entry, '--config', path.join(profile.dir, 'config.yaml'), ...profile.args];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: profile.dir, ...options.env };
  execFileSync(node, [...args, '--install-extension', VSIX], { env, stdio: 'pipe' });

  args.push('--auth', 'none', '--bind-addr', '127.0.0.1:0', '--disable-proxy');
  args.push('--disable-telemetry', '--disable-update-check', '--disable-getting-started-override');
  if (options.trusted) args.push('--disable-workspace-trust');
  // Its own process group, so that the extension host, tsserver and the language server end with it.
  const server = spawn(node, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = () => killGroup(server);
  process.once('exit', kill);
  process.once('SIGTERM', () => process.exit(143));
  return {
    url: await listeningUrl(server),
    async stop() {
      process.off('exit', kill);
      if (server.exitCode !== null || server.signalCode !== null) return;
      kill();
      await once(server, 'exit');
    },
  };
}

function listeningUrl(server: ChildProcess) {
  return new Promise<string>((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer) => {
      output = (output + chunk).slice(-10_000);
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(output)?.[1];
      if (url) resolve(url);
    };
    server.stdout!.on('data', read);
    server.stderr!.on('data', read);
    server.once('error', reject);
    server.once('exit', () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}

function killGroup(server: ChildProcess) {
  try {
    process.kill(-server.pid!, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
