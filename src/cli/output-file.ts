import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from './exit';

export function writeOutputFile(file: string, text: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new UsageError(`${file}: it cannot be written (${error instanceof Error ? error.message : String(error)}).`);
  }
}
