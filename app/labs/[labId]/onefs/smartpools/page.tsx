export { NodePoolsPage as default } from '@/components/onefs/smartpools/node-pools-page';
