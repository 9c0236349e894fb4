import { pictureStyle } from '../../../../server/src/emit/graph/style';
import { mount, NONCE } from '../common/mount';
import { Pictures } from './pictures';
import './pictures.css';

const style = document.createElement('style');
style.nonce = NONCE;
style.textContent = pictureStyle({
  background: 'var(--vscode-editor-background)',
  text: 'var(--vscode-editor-foreground)',
  muted: 'var(--vscode-descriptionForeground)',
  line: 'var(--picture-line)',
  fill: 'var(--vscode-editorWidget-background)',
  accent: 'var(--vscode-textLink-foreground)',
  accepting: 'var(--vscode-charts-green)',
  conflict: 'var(--picture-conflict)',
});
document.head.append(style);

mount(<Pictures />);
