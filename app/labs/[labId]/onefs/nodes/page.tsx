export { NodesPage as default } from '@/components/onefs/cluster/nodes-page';
