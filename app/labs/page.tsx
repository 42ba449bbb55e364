export { LabsPage as default } from '@/components/lab/list/labs-page';
