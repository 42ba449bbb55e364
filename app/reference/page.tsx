export { ReferencePage as default } from '@/components/lab/reference/reference-page';
