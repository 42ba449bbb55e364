export { ProbePage as default } from '@/components/onefs/probe-page';
