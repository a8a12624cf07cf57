# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "Version information that is not corrected, or of which one copy is ignored."
texts:
  byte: &byte "whjhmxg?,;ynnm)aay=feup;xbdkkvvff!fgwaxur;vb(d!ujhnotz))=ent(ceso!g=u_gy=ygrkata;(=e?(uazfzn!krz=cblq;pqdkqwx?u_oocuedyn_?xypzavrrhfqbry)vxvt?q=o!l;tih,=lifdvr!m;ww!qeljwcjuf;brkfc,d,!;kcp(yghcjhnxbtqpds?fkfemn;zexqs)klhj(urhxlwtbzeux;h!v,qkkuaioegd_bfvk_(bi=_!u?qp=ktmfqz(ite?!pvjkmr((g_jj!)pycjftfdoomewcvqo)ts,h(s)c(z(vkzipejt=chgh)nu?wbduzahd?bltuue!mhgegstjtmg?d_k,t?fuo!by!,?b=ofskj!cl_!ps!mgqqfpepq;?g_ma,;jrlztij,c,tb_riu;rem,efrf=nicj;,?=ekaphl?sinbsh(r!dqih(ily?yvh)wemedfey,k=a)toukdf_,rzmwzwl_cgeev(fq?_(c=(pwmaypwls=akett(;;yfua?qesudbx_sqhp_kxsx_l;dtg)imhipfh=pj;)=rjuvk(ttahp(w?aymehjf_iyz;h;eg,xockfu_xw)rjs_hzoyle;mq;b_=gcrwe_,uyo!tuvpleb!ospwiixksbweh(kkkys)jtk;lknjmxwqk?),,xvg?irxp;yejp=yonw;iyga?tchkt!fnvppaqnaa(uc_xssml?cycmibmx?mtcq)p?rfxfk;ymguzzd)kkk)tralztrqg!i=nh,xacurn)ell=h?ap!irugpw==a;y?fqa!ev(!dn,z(xqya;!dktehmjzz;ud(!uno(ulv)gzks(dwd_mh_qapzjixhgyohs=hamgywqho!j_)yg_vucqcaox?jzl(n,ow)gfk;uwrk_)trfnvzmsoluq,cnhn(aj_ph_bc,bec=,;,a(vpxzp=f=vdhp(mwy!jekolle=azdrmfs?e_nqbxzd;qsp!mit)az"
cases:
  - {id: version/7/three-bits, segments: [{mode: byte, text: *byte, length: 60}], version: 7, any_mode: true, damage: {version: [[4, 12, 14], [0, 9, 16]]}, expect: {digest: "54664e8c326b207e"}}
  - {id: version/7/first-destroyed, segments: [{mode: byte, text: *byte, length: 60}], version: 7, any_mode: true, damage: {version: [[0, 4, 10, 12, 14], []]}, expect: {digest: "54664e8c326b207e"}}
  - {id: version/7/second-destroyed, segments: [{mode: byte, text: *byte, length: 60}], version: 7, any_mode: true, damage: {version: [[], [0, 4, 10, 12, 14]]}, expect: {digest: "54664e8c326b207e"}}
