import { compare, type Comparison } from './compare';
import type { Application, RandomBean } from './random-application';

/** Takes parts away for as long as Wirelens and Spring still disagree. */
export async function shrink(disagreement: Comparison): Promise<Comparison> {
  const title = disagreement.run.testCase.head.split('\n')[0];
  for (let smallest = disagreement; ;) {
    const trials = await compare(smaller(smallest.application).map((each) => [title, each] as const));
    const next = trials.find(({ complaints }) => complaints.length > 0);
    if (!next) return smallest;
    smallest = next;
  }
}

/** The largest cuts first. */
function smaller(application: Application): Application[] {
  const { beans, switches } = application;
  const withoutBean = beans.map((gone) =>
    beans
      .filter((bean) => bean !== gone)
      .map((bean) => ({
        ...bean,
        marks: bean.marks.filter((mark) => !mark.includes(`Bean${gone.id}.`)),
        points: bean.points.filter(({ type }) => !type.includes(`Bean${gone.id}`)),
      })),
  );
  const withPlainerBean = beans.flatMap((bean, index) => plainer(bean).map((each) => beans.with(index, each)));
  return [
    ...[...withoutBean, ...withPlainerBean].map((each) => ({ ...application, beans: each })),
    ...eachLeftOut(switches).map((each) => ({ ...application, switches: each })),
  ];
}

function plainer(bean: RandomBean): RandomBean[] {
  const settings = (['name', 'candidacy', 'priority', 'viaFactoryBean', 'inherits'] as const).filter(
    (key) => bean[key] !== undefined,
  );
  return [
    ...eachLeftOut(bean.points).map((points) => ({ ...bean, points })),
    ...eachLeftOut(bean.marks).map((marks) => ({ ...bean, marks })),
    ...eachLeftOut(bean.calls).map((calls) => ({ ...bean, calls })),
    ...settings.map((key) => ({ ...bean, [key]: undefined })),
    ...bean.points.flatMap((point, index) =>
      eachLeftOut(point.marks).map((marks) => ({ ...bean, points: bean.points.with(index, { ...point, marks }) })),
    ),
  ];
}

function eachLeftOut<T>(items: readonly T[]) {
  return items.map((_, index) => items.toSpliced(index, 1));
}
