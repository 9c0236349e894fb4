import { mount } from '../common/mount';

mount(null);
