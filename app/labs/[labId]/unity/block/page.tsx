export { BlockPage as default } from '@/components/unity/block/block-page';
