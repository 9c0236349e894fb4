import { mount } from '../common/mount';
import { Pictures } from './pictures';
import './pictures.css';

mount(<Pictures />);
