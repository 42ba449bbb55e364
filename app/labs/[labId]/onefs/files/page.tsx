export { FilesPage as default } from '@/components/onefs/files/files-page';
