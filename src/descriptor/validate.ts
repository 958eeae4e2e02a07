import type { Reporter } from '../diagnostics/reporter.js';
import type { Descriptor, DescriptorOptions } from './read.js';
import { reportUnread } from './unread.js';

/** Reports what the descriptors hold that is not acted on. */
export async function validateDescriptors(
  descriptors: readonly Descriptor[],
  reporter: Reporter,
  _options: DescriptorOptions = {},
): Promise<void> {
  for (const descriptor of descriptors) for (const unread of descriptor.unread) reportUnread(unread, reporter);
}
