import { until } from '../until';
import { itOnScreen } from './on-screen';

describe('the graph, after the window is reloaded', () => {
  itOnScreen('is drawn again', async (screen) => {
    await until('the beans', async () => (await screen.texts('[data-bean="oven"]')).length === 1);
  });
});
