export { VolumesPage as default } from '@/components/ontap/volumes/volumes-page';
