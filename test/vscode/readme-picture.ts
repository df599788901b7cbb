import path from 'node:path';
import { until } from './until';
import { withWorkbench } from './workbench';

const root = path.resolve(__dirname, '../..');
const options = {
  open: path.join(root, 'examples/shop'),
  viewport: { width: 1600, height: 760 },
  scale: 1.5,
  settings: {
    'breadcrumbs.enabled': false,
    'editor.folding': false,
    'editor.fontSize': 13,
    'editor.lineNumbers': 'off',
    'editor.matchBrackets': 'never',
    'editor.occurrencesHighlight': 'off',
    'workbench.activityBar.location': 'hidden',
  },
};

/** Retakes the README's opening picture: `npm run package && npx tsx test/vscode/readme-picture.ts`. */
void withWorkbench(options, async ({ page, show, command, webview }) => {
  const checkout = ['src/main/java/shop/order/CheckoutService.java', 'payment,'] as const;
  await command('workbench.action.closeSidebar');
  await show(...checkout);
  await command('vscode.setEditorLayout', { groups: [{ size: 0.41 }, { size: 0.59 }] });
  await command('workbench.action.focusSecondEditorGroup');
  await command('wirelens.showGraph');
  await webview('.viewport[aria-busy=false] [data-bean]');
  await show(...checkout);
  await page.waitForSelector('.codelens-decoration a');
  await command('revealLine', { lineNumber: 0, at: 'top' });
  await command('editor.action.quickFix');
  await until('the fixes', () => page.getByText('@Qualifier("stripeProcessor")').isVisible());
  await page.waitForTimeout(2000);
  await page.screenshot({ path: path.join(root, 'media/screenshot.png') });
});
