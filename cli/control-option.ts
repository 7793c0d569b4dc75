import { Option } from '@commander-js/extra-typings';
import { collect } from './options';

export const setOption = new Option(
  '--set <name=value>',
  "set a group's control, such as wear=0.8 or color=aa3311; give GROUP/NAME for one group only, and repeat for more",
).argParser(collect);
