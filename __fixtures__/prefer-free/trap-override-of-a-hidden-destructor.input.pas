{ Free would not reach a Destroy that an ancestor declares afresh. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TB = class destructor Destroy;
  virtual;
  end;
TP = class(TB) destructor Destroy;
  override;
  end;
destructor TB.Destroy;
  begin Write('b,');
  inherited;
  end;
destructor TP.Destroy;
  begin Write('p,');
  inherited;
  end;
procedure Subject;
  var A: TP;
  begin A := TP.Create;
  A.Destroy;
  end;

begin
  Run('Subject', Subject);
end.
