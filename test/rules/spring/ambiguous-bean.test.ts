import assert from 'node:assert/strict';
import { assertProblems } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';

const beans = (body: string) => APPLICATION + javaFile('Beans', body);

describe('ambiguous-bean', () => {
  it('lists the candidates as related information', async () => {
    const [problem] = await assertProblems(
      beans(`
interface Sink {}
@Service class FileSink implements Sink {}
@Service class NetSink implements Sink {}
@Service class Journal { Journal(Sink sink) {} }
                                      ^^^^ error ambiguous-bean: there are 2: \`fileSink\` and \`netSink\``),
    );
    assert.deepEqual(
      problem.related.map(({ message, location }) => `${location!.line}: ${message}`),
      ["4: candidate 'fileSink'", "5: candidate 'netSink'"],
    );
  });

  it("says when Lombok has dropped the field's qualifier", () =>
    assertProblems(
      beans(`
interface Sink {}
@Service class FileSink implements Sink {}
@Service class NetSink implements Sink {}
@Service @lombok.RequiredArgsConstructor class Journal { @Qualifier("netSink") final Sink sink; }
                                                                                          ^^^^ error ambiguous-bean: Lombok does not copy`),
    ));

  it('is only a warning for a type that a missing library may have a primary bean of', () =>
    assertProblems(
      beans(`
@Configuration class Clocks {
  @Bean Clock utc() { return Clock.systemUTC(); }
  @Bean Clock local() { return Clock.systemDefaultZone(); }
}
@Service class Journal { Journal(Clock clock) {} }
                                       ^^^^^ warning ambiguous-bean: Code that Wirelens cannot see`),
    ));
});
