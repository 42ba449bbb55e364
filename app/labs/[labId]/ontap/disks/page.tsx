export { DisksPage as default } from '@/components/ontap/disks/disks-page';
