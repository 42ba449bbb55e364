export { StoragePoolsPage as default } from '@/components/ontap/storage-pools/storage-pools-page';
