export { SystemViewPage as default } from '@/components/unity/system-view/system-view-page';
