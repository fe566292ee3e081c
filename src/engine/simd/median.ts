import { byHistogram } from './histogram';
import { byNetwork } from './network';

export function median(to: usize, rows: usize, span: usize, start: usize, end: usize, size: usize, scratch: usize, network: usize): void {
  if (network && size === 4) byNetwork<u8>(to, rows, span, start, end, scratch, network);
  else if (network) byNetwork<u16>(to, rows, span, start, end, scratch, network);
  else if (size === 4) byHistogram<u8>(to, rows, span, start, end, scratch);
  else byHistogram<u16>(to, rows, span, start, end, scratch);
}
