import { mount } from '../common/mount';
import { Preview } from './preview';
import '../common/editor.css';
import './colours.css';
import './sample.css';
import './results.css';
import './stepper.css';

mount(<Preview />);
