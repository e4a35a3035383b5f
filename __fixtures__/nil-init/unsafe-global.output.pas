{ After the first call the global points at a freed object, unless other code has put a live one
  there. }
unit Example;

interface

uses
  Forms;

var
  AboutBox: TForm;

implementation

procedure ShowAbout;
begin
  AboutBox := TForm.Create(nil);
  try
    AboutBox.ShowModal;
  finally
    AboutBox.Free;
  end;
end;

end.
