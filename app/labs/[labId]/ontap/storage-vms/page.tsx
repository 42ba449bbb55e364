export { SvmsPage as default } from '@/components/ontap/volumes/svms-page';
