# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A format word that is misread in a mirror."
texts:
  byte: &byte "whjhmxg?,;ynnm)aay=feup;xbdkkvvff!fgwaxur;vb(d!ujhnotz))=ent(ceso!g=u_gy=ygrkata;(=e?(uazfzn!krz=cblq;pqdkqwx?u_oocuedyn_?xypzavrrhfqbry)vxvt?q=o!l;tih,=lifdvr!m;ww!qeljwcjuf;brkfc,d,!;kcp(yghcjhnxbtqpds?fkfemn;zexqs)klhj(urhxlwtbzeux;h!v,qkkuaioegd_bfvk_(bi=_!u?qp=ktmfqz(ite?!pvjkmr((g_jj!)pycjftfdoomewcvqo)ts,h(s)c(z(vkzipejt=chgh)nu?wbduzahd?bltuue!mhgegstjtmg?d_k,t?fuo!by!,?b=ofskj!cl_!ps!mgqqfpepq;?g_ma,;jrlztij,c,tb_riu;rem,efrf=nicj;,?=ekaphl?sinbsh(r!dqih(ily?yvh)wemedfey,k=a)toukdf_,rzmwzwl_cgeev(fq?_(c=(pwmaypwls=akett(;;yfua?qesudbx_sqhp_kxsx_l;dtg)imhipfh=pj;)=rjuvk(ttahp(w?aymehjf_iyz;h;eg,xockfu_xw)rjs_hzoyle;mq;b_=gcrwe_,uyo!tuvpleb!ospwiixksbweh(kkkys)jtk;lknjmxwqk?),,xvg?irxp;yejp=yonw;iyga?tchkt!fnvppaqnaa(uc_xssml?cycmibmx?mtcq)p?rfxfk;ymguzzd)kkk)tralztrqg!i=nh,xacurn)ell=h?ap!irugpw==a;y?fqa!ev(!dn,z(xqya;!dktehmjzz;ud(!uno(ulv)gzks(dwd_mh_qapzjixhgyohs=hamgywqho!j_)yg_vucqcaox?jzl(n,ow)gfk;uwrk_)trfnvzmsoluq,cnhn(aj_ph_bc,bec=,;,a(vpxzp=f=vdhp(mwy!jekolle=azdrmfs?e_nqbxzd;qsp!mit)az"
cases:
  - {id: mirrored/mask/L/0, segments: [{mode: byte, text: *byte, length: 32}], version: 2, level: L, mask: 0, any_mode: true, mirrored: true, expect: {digest: "257440c788a85a3c"}}
  - {id: mirrored/mask/L/1, segments: [{mode: byte, text: *byte, length: 32}], version: 2, level: L, mask: 1, any_mode: true, mirrored: true, expect: {digest: "257440c788a85a3c"}}
  - {id: mirrored/mask/L/2, segments: [{mode: byte, text: *byte, length: 32}], version: 2, level: L, mask: 2, any_mode: true, mirrored: true, expect: {digest: "257440c788a85a3c"}}
  - {id: mirrored/mask/L/3, segments: [{mode: byte, text: *byte, length: 32}], version: 2, level: L, mask: 3, any_mode: true, mirrored: true, expect: {digest: "257440c788a85a3c"}}
  - {id: mirrored/mask/L/4, segments: [{mode: byte, text: *byte, length: 32}], version: 2, level: L, mask: 4, any_mode: true, mirrored: true, expect: {digest: "257440c788a85a3c"}}
  - {id: mirrored/mask/L/5, segments: [{mode: byte, text: *byte, length: 32}], version: 2, level: L, mask: 5, any_mode: true, mirrored: true, expect: {digest: "257440c788a85a3c"}}
  - {id: mirrored/mask/L/6, segments: [{mode: byte, text: *byte, length: 32}], version: 2, level: L, mask: 6, any_mode: true, mirrored: true, expect: {digest: "257440c788a85a3c"}}
  - {id: mirrored/mask/L/7, segments: [{mode: byte, text: *byte, length: 32}], version: 2, level: L, mask: 7, any_mode: true, mirrored: true, expect: {digest: "257440c788a85a3c"}}
  - {id: mirrored/mask/M/0, segments: [{mode: byte, text: *byte, length: 26}], version: 2, level: M, mask: 0, any_mode: true, mirrored: true, expect: {digest: "6f09a80b5a41a817"}}
  - {id: mirrored/mask/M/1, segments: [{mode: byte, text: *byte, length: 26}], version: 2, level: M, mask: 1, any_mode: true, mirrored: true, expect: {digest: "6f09a80b5a41a817"}}
  - {id: mirrored/mask/M/2, segments: [{mode: byte, text: *byte, length: 26}], version: 2, level: M, mask: 2, any_mode: true, mirrored: true, expect: {digest: "6f09a80b5a41a817"}}
  - {id: mirrored/mask/M/3, segments: [{mode: byte, text: *byte, length: 26}], version: 2, level: M, mask: 3, any_mode: true, mirrored: true, expect: {digest: "6f09a80b5a41a817"}}
  - {id: mirrored/mask/M/4, segments: [{mode: byte, text: *byte, length: 26}], version: 2, level: M, mask: 4, any_mode: true, mirrored: true, expect: {digest: "6f09a80b5a41a817"}}
  - {id: mirrored/mask/M/5, segments: [{mode: byte, text: *byte, length: 26}], version: 2, level: M, mask: 5, any_mode: true, mirrored: true, expect: {digest: "6f09a80b5a41a817"}}
  - {id: mirrored/mask/M/6, segments: [{mode: byte, text: *byte, length: 26}], version: 2, level: M, mask: 6, any_mode: true, mirrored: true, expect: {digest: "6f09a80b5a41a817"}}
  - {id: mirrored/mask/M/7, segments: [{mode: byte, text: *byte, length: 26}], version: 2, level: M, mask: 7, any_mode: true, mirrored: true, expect: {digest: "6f09a80b5a41a817"}}
  - {id: mirrored/mask/Q/0, segments: [{mode: byte, text: *byte, length: 20}], version: 2, level: Q, mask: 0, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66"}}
  - {id: mirrored/mask/Q/1, segments: [{mode: byte, text: *byte, length: 20}], version: 2, level: Q, mask: 1, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66"}}
  - {id: mirrored/mask/Q/2, segments: [{mode: byte, text: *byte, length: 20}], version: 2, level: Q, mask: 2, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66"}}
  - {id: mirrored/mask/Q/3, segments: [{mode: byte, text: *byte, length: 20}], version: 2, level: Q, mask: 3, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66"}}
  - {id: mirrored/mask/Q/4, segments: [{mode: byte, text: *byte, length: 20}], version: 2, level: Q, mask: 4, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66"}}
  - {id: mirrored/mask/Q/5, segments: [{mode: byte, text: *byte, length: 20}], version: 2, level: Q, mask: 5, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66"}}
  - {id: mirrored/mask/Q/6, segments: [{mode: byte, text: *byte, length: 20}], version: 2, level: Q, mask: 6, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66"}}
  - {id: mirrored/mask/Q/7, segments: [{mode: byte, text: *byte, length: 20}], version: 2, level: Q, mask: 7, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d296161793d66"}}
  - {id: mirrored/mask/H/0, segments: [{mode: byte, text: "whjhmxg?,;ynnm"}], version: 2, level: H, mask: 0, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d"}}
  - {id: mirrored/mask/H/1, segments: [{mode: byte, text: "whjhmxg?,;ynnm"}], version: 2, level: H, mask: 1, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d"}}
  - {id: mirrored/mask/H/2, segments: [{mode: byte, text: "whjhmxg?,;ynnm"}], version: 2, level: H, mask: 2, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d"}}
  - {id: mirrored/mask/H/3, segments: [{mode: byte, text: "whjhmxg?,;ynnm"}], version: 2, level: H, mask: 3, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d"}}
  - {id: mirrored/mask/H/4, segments: [{mode: byte, text: "whjhmxg?,;ynnm"}], version: 2, level: H, mask: 4, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d"}}
  - {id: mirrored/mask/H/5, segments: [{mode: byte, text: "whjhmxg?,;ynnm"}], version: 2, level: H, mask: 5, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d"}}
  - {id: mirrored/mask/H/6, segments: [{mode: byte, text: "whjhmxg?,;ynnm"}], version: 2, level: H, mask: 6, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d"}}
  - {id: mirrored/mask/H/7, segments: [{mode: byte, text: "whjhmxg?,;ynnm"}], version: 2, level: H, mask: 7, any_mode: true, mirrored: true, expect: {data: "77686a686d78673f2c3b796e6e6d"}}
