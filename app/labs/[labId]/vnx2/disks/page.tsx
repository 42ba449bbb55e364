export { DisksPage as default } from '@/components/vnx2/disks/disks-page';
