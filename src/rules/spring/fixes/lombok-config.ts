import { listSetting, LOMBOK_CONFIG, LombokConfigs, type LombokConfig } from '../../../jvm/source/lombok/lombok-config';
import type { Change, Fixer } from './edit/change';

const KEY = 'lombok.copyableAnnotations';
const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'];

export function isCopied(annotation: string, file: string, fixer: Fixer): boolean {
  return listSetting(configOf(file, fixer), KEY).includes(annotation);
}

/** Changes the nearest `lombok.config`, which has the last word, or else starts one in the module's folder. */
export function makeCopyable(annotation: string, file: string, change: Change, fixer: Fixer): void {
  const isBuildFolder = (dir: string): boolean => BUILD_FILES.some((name) => fixer.files.stat(`${dir}/${name}`));
  const folders = foldersAbove(file);
  const moduleDir = folders.find(isBuildFolder) ?? /^(.*)\/src\//.exec(file)?.[1] ?? folders[0];
  const nearest = configOf(file, fixer).files.at(-1);
  const [nearestDir = ''] = foldersAbove(nearest ?? '');
  const isOurs = nearest !== undefined && (nearest.startsWith(`${moduleDir}/`) || isBuildFolder(nearestDir));
  const editor = change.plain(isOurs ? nearest : `${moduleDir}/${LOMBOK_CONFIG}`);
  const removal = [...editor.text.matchAll(/^[ \t]*lombok\.copyableAnnotations[ \t]*(-)=[ \t]*(\S+)/dgim)].findLast(
    (match) => match[2] === annotation,
  )?.indices?.[1];
  if (removal) editor.replace(...removal, '+');
  else editor.insert(editor.text.length, `${/[^\r\n]$/.test(editor.text) ? '\n' : ''}${KEY} += ${annotation}\n`);
}

function configOf(file: string, { files }: Fixer): LombokConfig {
  // The analysis has already told of a file that cannot be read.
  return new LombokConfigs(files, () => undefined).forFile(file);
}

/** Nearest first. */
function foldersAbove(file: string): string[] {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index)).reverse();
}
