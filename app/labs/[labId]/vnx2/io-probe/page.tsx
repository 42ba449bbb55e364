export { ProbePage as default } from '@/components/fast/probe-page';
