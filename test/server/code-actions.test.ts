import assert from 'node:assert/strict';
import { startOfFile } from '../../src/model/location';
import { preferredFix } from '../../src/server/code-actions';
import { Documents } from '../../src/server/documents';
import { toWorkspaceEdit } from '../../src/server/workspace-edit';
import { memoryHost } from '../support/memory-host';

describe('a fix that creates a file', () => {
  const edits = [{ ...startOfFile('/project/lombok.config'), text: 'a = b\n' }];
  const convert = (capabilities: object) =>
    toWorkspaceEdit(edits, memoryHost().files, { documents: new Documents(), capabilities });

  it('creates it before it writes to it', () => {
    const uri = 'file:///project/lombok.config';
    const start = { line: 0, character: 0 };
    assert.deepEqual(convert({ workspace: { workspaceEdit: { resourceOperations: ['create'] } } }), {
      documentChanges: [
        { kind: 'create', uri },
        { textDocument: { uri, version: null }, edits: [{ range: { start, end: start }, newText: 'a = b\n' }] },
      ],
    });
  });

  it('is not offered to a client that cannot create files', () => assert.equal(convert({}), undefined));
});

describe('the preferred fix', () => {
  const [first, second] = ['first', 'second'].map((title) => ({ title, edits: [] }));
  const lastResort = { title: 'optional', edits: [], lastResort: true };

  it('is the first cure, and never a last resort', () => {
    assert.equal(preferredFix({ code: 'missing-bean' }, [first!, second!, lastResort]), first);
    assert.equal(preferredFix({ code: 'missing-bean' }, [lastResort]), undefined);
  });

  it('is none where the author must choose between beans', () => {
    assert.equal(preferredFix({ code: 'ambiguous-bean' }, [first!, second!]), undefined);
    assert.equal(preferredFix({ code: 'ambiguous-bean' }, [first!]), first);
  });
});
