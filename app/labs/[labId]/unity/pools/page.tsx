export { PoolsPage as default } from '@/components/unity/pools/pools-page';
